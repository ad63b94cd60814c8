<?xml version="1.0"?>
<scenario time="7">
  <cameras>
    <camera id="0" x="10" y="10">
      <objects><object id="2" x="12" y="9" angle="90" is_important="true"/></objects>
    </camera>
    <camera id="1" x="40" y="5">
      <messages><message time="6" camera_id="0" object_id="2"/></messages>
    </camera>
  </cameras>
  <graph><edge source_id="0" target_id="1" strength="1.5"/></graph>
  <uncovered_objects><object id="3" x="50" y="30" angle="360" is_important="false"/></uncovered_objects>
</scenario>
