"""The LTI pages, a file for each group: launching, picking an assignment, a course's tab, and platforms."""
