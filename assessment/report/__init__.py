"""A result in words, as a page, a workbook and plots, in any language."""
