"""DBYBHY 2007: the assessment rules of chapter 7, and what they call on from chapters 2 and 3."""
