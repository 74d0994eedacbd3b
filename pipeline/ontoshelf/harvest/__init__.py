"""OAI-PMH over HTTP: from the network to items, with no knowledge of where they are stored."""
