"""The accuracy study behind docs/verification.md."""
