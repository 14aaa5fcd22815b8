"""Stage 1: any source becomes a grid of cells.

sources.py gets its bytes or its text. Text loses its markup (markup.py) and is cut into cells
(delimited.py); workbooks.py and ods.py read spreadsheets. cells.py and sheets.py are the grid,
and numbers.py says what a cell's digits mean.
"""
