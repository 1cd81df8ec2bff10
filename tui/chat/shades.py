"""Styles for spans of text, which the style sheet cannot reach."""

# $text-muted is an "auto" colour, which a span of text cannot take.
MUTED = "$foreground 65%"
