"""An assignment’s cover page: starting and handing in."""
