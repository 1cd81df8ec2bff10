"""Choosing a rotary pump: rate every model, judge each, rank them, explain."""
