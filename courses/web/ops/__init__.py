"""Middleware for running a site: health, proxies, the log and size limits."""
