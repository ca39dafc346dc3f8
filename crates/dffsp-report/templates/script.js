// The parts of the page's script. The page leaves out indentation and lines of comment.
"use strict";
{% include "drawing.js" %}
{% include "data.js" %}
{% include "names.js" %}
{% include "clock.js" %}
{% include "axis.js" %}
{% include "row.js" %}
{% include "due.js" %}
{% include "band.js" %}
{% include "gantt.js" %}
{% include "lists.js" %}
{% include "find.js" %}
{% include "print.js" %}
{% include "front.js" %}
{% include "page.js" %}
