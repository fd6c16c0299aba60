"""The local web page and its JSON API. They gather input and show results; the work is done by the layers below."""

from dijkregels.web.serving import serve

__all__ = ["serve"]
