"""What a class misunderstands."""
