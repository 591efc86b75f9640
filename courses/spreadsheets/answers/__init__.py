"""Reading a spreadsheet of answers to printed sheets."""
