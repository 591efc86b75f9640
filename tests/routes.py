from django.urls import URLResolver, get_resolver


def routes(patterns=None, outer=()):
    """Each route's name, and the names of its parameters."""
    for pattern in get_resolver("torquebook.urls").url_patterns if patterns is None else patterns:
        parameters = (*outer, *pattern.pattern.regex.groupindex)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, parameters)
        else:
            yield pattern.name or str(pattern.pattern), parameters
