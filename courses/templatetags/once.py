"""
`{% once a b %}…{% endonce %}` renders its content once in each worker, for each language and each set of values. The
values must be all that the content depends on. Django's `{% cache %}` costs as much as most of what it would save.
"""

from django import template
from django.template.base import FilterExpression, NodeList, Parser, Token
from django.utils.translation import get_language

register = template.Library()
_MOST_KEPT = 500


class Once(template.Node):
    def __init__(self, nodelist: NodeList, values: list[FilterExpression]) -> None:
        self.nodelist, self.values = nodelist, values
        self.kept: dict[tuple[object, ...], str] = {}

    def render(self, context: template.Context) -> str:
        key = (get_language(), *[value.resolve(context) for value in self.values])
        content = self.kept.get(key)
        if content is None:
            if len(self.kept) >= _MOST_KEPT:
                self.kept.clear()
            content = self.kept[key] = self.nodelist.render(context)
        return content


@register.tag
def once(parser: Parser, token: Token) -> Once:
    nodelist = parser.parse(("endonce",))
    parser.delete_first_token()
    return Once(nodelist, [parser.compile_filter(each) for each in token.split_contents()[1:]])
