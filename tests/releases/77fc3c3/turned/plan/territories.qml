<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="0">
  <renderer-v2 type="categorizedSymbol" attr="robot">
    <categories>
      <category value="1" label="robot 1" symbol="1" render="true" />
      <category value="2" label="robot 2" symbol="2" render="true" />
    </categories>
    <symbols>
      <symbol type="fill" name="1" alpha="1" clip_to_extent="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="0,114,178,64" />
            <Option type="QString" name="outline_color" value="0,114,178,255" />
            <Option type="QString" name="outline_width" value="0.2" />
          </Option>
        </layer>
      </symbol>
      <symbol type="fill" name="2" alpha="1" clip_to_extent="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="230,159,0,64" />
            <Option type="QString" name="outline_color" value="230,159,0,255" />
            <Option type="QString" name="outline_width" value="0.2" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
