"""Tables as people save them, in CSV or xlsx.

`reading.read_sheet` is the way in for headed rows, and `choosing.best_grid` for other shapes.
"""
