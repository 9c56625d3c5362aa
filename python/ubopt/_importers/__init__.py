"""Makes the description of a section from another program's model, a drawing or a survey.

The programs' formats have no specification. What is known of them comes from public samples, and
from the readers in Deltares's GEOLib, PyGeoStudio, XSLOPE and cSlope. So each importer lists what
it understands, and refuses the rest.
"""
