# Type checkers and editors read this file, and so does model/loading.py.
from .desk_view import desk as desk
