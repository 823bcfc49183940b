<#import "parts.ftlh" as parts>
<#macro place box>x="${box.x}" y="${box.y}" width="${box.width?string("0.##")}" height="${box.height}"</#macro>
<@parts.page "Summary", ["summary.css"]>
<header>
<h1>Emergency calls and transfers</h1>
<p>${since} to ${until}<#list filters as filter>, ${filter}</#list></p>
</header>
<@parts.headlines headlines/>
<div id="charts">
<#list charts as chart>
<figure id="${chart.id}" class="panel">
<figcaption><h2>${chart.title}</h2><p>${chart.note}</p></figcaption>
<#if chart.series?has_content>
<svg viewBox="0 0 580 214" role="img" aria-label="${chart.title}. The tables below hold the figures.">
<#list chart.outages as box><rect class="outage" <@place box/>/></#list>
<#list chart.levels as level>
<path class="level" d="M${chart.left} ${level.at}H${chart.right}"/><text x="${chart.left - 6}" y="${level.at + 4}" text-anchor="end">${level.label}</text>
</#list>
<#list chart.times as time>
<path class="level" d="M${time.at} ${chart.bottom}v5"/><text x="${time.at}" y="${chart.bottom + 18}" text-anchor="middle">${time.label}</text>
</#list>
<#list chart.series as series>
<g class="series ${series.colour}">
<#list series.bars as box><rect <@place box/>/></#list>
<#if series.line?has_content><path d="${series.line}"/></#if>
<#list series.dots as dot><circle cx="${dot.x}" cy="${dot.y}" r="${(series.dots?size > 60)?then(1.2, 2.5)}"/></#list>
</g>
</#list>
<#list chart.periods as box><rect class="period" <@place box/>><title><#list box.tip as line>${line}<#sep>${"\n"}</#list></title></rect>
</#list>
</svg>
<ul class="legend">
<#list chart.series as series><li class="${series.colour}"><span>${series.name}</span></li></#list>
<#if chart.outages?has_content><li class="down"><span>a node was down</span></li></#if>
</ul>
<#else>
<p class="none">None in this time.</p>
</#if>
</figure>
</#list>
</div>
<h2>Down periods</h2>
<@parts.table "outages" outages "The trail shows no node down in this time."/>
<h2>Gaps in the trail</h2>
<@parts.table "gaps" gaps "The trail states no gap in this time."/>
<h2>Failure reasons</h2>
<@parts.table "failures" failures "No call or transfer failed in this time."/>
<h2>Traffic by ${step}</h2>
<@parts.table "periods" periods "There was no call or transfer in this time."/>
</@parts.page>
