<#-- A page that draws charts includes charts.css. -->
<#macro grid charts>
<div id="charts">
<#list charts as chart>
<figure id="${chart.id}" class="panel">
<figcaption><h2>${chart.title}</h2><p>${chart.note}</p></figcaption>
<#if chart.series?has_content>
<@plot chart/>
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
</#macro>

<#-- The figures stretch to the width that there is. Labels and dots are placed by percent, and keep their size. -->
<#macro plot chart>
<#local width = chart.right - chart.left>
<#local apart = (chart.times?size > 1)?then(chart.times[1].at - chart.times[0].at, width)>
<div class="plot" style="--level: ${longest(chart.levels)}"><div class="fitted" style="--characters: ${(longest(chart.times) + 1) * width / apart}">
<svg height="214" role="img" aria-label="${chart.title}. The tables below hold the figures.">
<#list chart.outages as box><rect class="outage" <@place chart box/>/></#list>
<#list chart.levels as level>
<line class="level" x2="100%" y1="${level.at}" y2="${level.at}"/><text x="-6" y="${level.at + 4}" text-anchor="end">${level.label}</text>
</#list>
<g class="times">
<#list chart.times as time>
<#local x = percent(chart, time.at - chart.left)>
<g><line class="level" x1="${x}" x2="${x}" y1="${chart.bottom}" y2="${chart.bottom + 5}"/><text x="${x}" y="${chart.bottom + 19}" text-anchor="middle">${time.label}</text></g>
</#list>
</g>
<#list chart.series as series>
<g class="series ${series.colour}">
<#list series.bars as box><rect <@place chart box/>/></#list>
<#if series.line?has_content><svg viewBox="${chart.left} 0 ${width} 214" preserveAspectRatio="none"><path d="${series.line}"/></svg></#if>
<#list series.dots as dot><circle cx="${percent(chart, dot.x - chart.left)}" cy="${dot.y}" r="${(series.dots?size > 60)?then(1.2, 2.5)}"/></#list>
</g>
</#list>
<#list chart.periods as box><rect class="period" <@place chart box/>><title><#list box.tip as line>${line}<#sep>${"\n"}</#list></title></rect>
</#list>
</svg>
</div></div>
</#macro>

<#macro place chart box>x="${percent(chart, box.x - chart.left)}" y="${box.y}" width="${percent(chart, box.width)}" height="${box.height}"</#macro>

<#function percent chart length><#return (100 * length / (chart.right - chart.left))?string("0.###") + "%"></#function>

<#function longest ticks><#return ticks?map(tick -> tick.label?length)?max!0></#function>
