"""The site’s only way into `grading`: one module for each thing that it needs from the engine."""
