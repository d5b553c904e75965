"""A result in words and as a page. All their text is in `wording` and in the templates."""
