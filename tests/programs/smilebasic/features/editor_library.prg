'Two lines.
?"RUN"
