<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="0">
  <renderer-v2 type="categorizedSymbol" attr="robot">
    <categories>
      <category value="1" label="robot 1" symbol="1" render="true" />
      <category value="2" label="robot 2" symbol="2" render="true" />
    </categories>
    <symbols>
      <symbol type="marker" name="1" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="circle" />
            <Option type="QString" name="size" value="1.2" />
            <Option type="QString" name="color" value="0,114,178,255" />
            <Option type="QString" name="outline_style" value="no" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="circle" />
            <Option type="QString" name="size" value="1.2" />
            <Option type="QString" name="color" value="230,159,0,255" />
            <Option type="QString" name="outline_style" value="no" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
