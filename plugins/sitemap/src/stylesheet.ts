export const STYLESHEET_PATH = "sitemap-stylesheet.xsl";

/** Shows a sitemap as a table, to a person who opens it in a browser. */
export const STYLESHEET = `<?xml version="1.0" encoding="UTF-8"?>
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:map="http://www.sitemaps.org/schemas/sitemap/0.9" exclude-result-prefixes="map">
<xsl:output method="html" encoding="UTF-8" doctype-system="about:legacy-compat"/>
<xsl:template match="/">
<html lang="en">
<head>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>Sitemap</title>
<style>
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .375rem 1rem .375rem 0; border-bottom: 1px solid #8884; text-align: left; }
a { overflow-wrap: anywhere; }
</style>
</head>
<body>
<h1>Sitemap</h1>
<p>Addresses: <xsl:value-of select="count(*/*)"/></p>
<table>
<tr><th>Address</th><th>Last change</th><th>Changes</th><th>Priority</th></tr>
<xsl:for-each select="*/*">
<tr>
<td><a href="{map:loc}"><xsl:value-of select="map:loc"/></a></td>
<td><xsl:value-of select="map:lastmod"/></td>
<td><xsl:value-of select="map:changefreq"/></td>
<td><xsl:value-of select="map:priority"/></td>
</tr>
</xsl:for-each>
</table>
</body>
</html>
</xsl:template>
</xsl:stylesheet>
`;
