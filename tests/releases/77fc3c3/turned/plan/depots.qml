<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="1">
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
            <Option type="QString" name="size" value="5" />
            <Option type="QString" name="color" value="255,255,255,255" />
            <Option type="QString" name="outline_color" value="0,0,0,255" />
            <Option type="QString" name="outline_width" value="0.4" />
          </Option>
        </layer>
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="circle" />
            <Option type="QString" name="size" value="3" />
            <Option type="QString" name="color" value="0,114,178,255" />
            <Option type="QString" name="outline_style" value="no" />
          </Option>
        </layer>
      </symbol>
      <symbol type="marker" name="2" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="circle" />
            <Option type="QString" name="size" value="5" />
            <Option type="QString" name="color" value="255,255,255,255" />
            <Option type="QString" name="outline_color" value="0,0,0,255" />
            <Option type="QString" name="outline_width" value="0.4" />
          </Option>
        </layer>
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="circle" />
            <Option type="QString" name="size" value="3" />
            <Option type="QString" name="color" value="230,159,0,255" />
            <Option type="QString" name="outline_style" value="no" />
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style fieldName="with_variable('robots', array_sort(array_agg(&quot;robot&quot;, group_by:=geom_to_wkt($geometry))), if(&quot;robot&quot; = @robots[0], if(length(&quot;name&quot;) &gt; 0, &quot;name&quot;, 'Depot') || ' (' || CASE WHEN array_length(@robots) = 1 THEN 'robot ' || &quot;robot&quot; WHEN array_length(@robots) &lt;= 4 THEN 'robots ' || array_to_string(@robots, ', ') ELSE array_length(@robots) || ' robots' END || ')', NULL))" isExpression="1" fontSize="10" fontSizeUnit="Point" fontWeight="75" textColor="0,0,0,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="1" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1" />
      </text-style>
      <placement placement="6" dist="3" distUnits="MM" priority="10" />
      <rendering drawLabels="1" />
    </settings>
  </labeling>
</qgis>
