<?xml version="1.0" encoding="UTF-8"?>
<project>
  <tok>not a token</tok>
</project>
