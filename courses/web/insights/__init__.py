"""The page of a class’s difficulties."""
