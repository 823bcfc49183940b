<#import "parts.ftlh" as parts>
<#import "charts.ftlh" as figures>
<@parts.page "Summary", ["charts.css"]>
<header>
<h1>Emergency calls and transfers</h1>
<p>${since} to ${until}<#list filters as filter>, ${filter}</#list></p>
</header>
<@parts.headlines headlines/>
<@figures.grid charts/>
<h2>Down periods</h2>
<@parts.table "outages" outages "The trail shows no node down in this time."/>
<h2>Gaps in the trail</h2>
<@parts.table "gaps" gaps "The trail states no gap in this time."/>
<h2>Failure reasons</h2>
<@parts.table "failures" failures "No call or transfer failed in this time."/>
<h2>Traffic by ${step}</h2>
<@parts.table "periods" periods "There was no call or transfer in this time."/>
</@parts.page>
