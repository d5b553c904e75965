"""TBDY 2018: the assessment rules of chapter 15, and what they call on from chapters 2 to 7."""
