"""A building as an Excel workbook, laid out from its schema."""
