"""Maximum flows: the threshold search and its certificates, for problems of any size.

Begin with threshold.py, the search. It ranks the routes by ratios.py, and runs flow.py on the few
that sampling.py picks. blocking.py turns the minimum cut into a certificate.
"""
