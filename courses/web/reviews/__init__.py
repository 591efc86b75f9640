"""One student’s work, marks set by hand, and the review queue."""
