"""What several families share: contacts, the slip cycle, hubs, casings and springs."""
