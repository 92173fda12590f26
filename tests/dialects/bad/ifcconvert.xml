<?xml version="1.0" encoding="UTF-8"?>
<ifc xmlns:xlink="http://www.w3.org/1999/xlink">
  <header/>
  <units/>
  <decomposition/>
</ifc>
