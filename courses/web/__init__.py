"""The pages. A view checks access, reads its form, calls `courses.domain` and renders the result."""
