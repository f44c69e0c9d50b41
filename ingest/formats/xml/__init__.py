"""What the XML serialisations share: finding records in any envelope, and parsing one safely."""
