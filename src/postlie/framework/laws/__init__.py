"""Laws, their cases, running them, and reports. This package knows no theorem."""
