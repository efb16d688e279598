"""SHIM"""

from postlie.linear.growth import Growth as Growth
