"""Centrifugal and vertical pumps."""
