-- Sends many documents through one pandoc process. It runs before the first document's filters and
-- after each document's: it writes the document that it is given, and hands on the next.
-- Every run of a filter is a new Lua state, so the position is kept in a file.

local folder = os.getenv("SITE_PANDOC_BATCH")

local function slurp(name)
  local file = io.open(folder .. "/" .. name, "rb")
  if not file then return nil end
  local text = file:read("a")
  file:close()
  return text
end

local function save(name, text)
  local file = assert(io.open(folder .. "/" .. name, "wb"))
  assert(file:write(text))
  assert(file:close())
end

local function evaluate(name)
  local source = slurp(name)
  return source and assert(load(source))()
end

local batch = evaluate("batch.lua")

local function read(job)
  local document = pandoc.read(job.text, batch.from, PANDOC_READER_OPTIONS)
  for key, value in pairs(job.metadata) do document.meta[key] = value end
  if batch.shift == "0" then return document end
  return document:walk({
    Header = function(header)
      header.level = header.level + tonumber(batch.shift)
      return header
    end,
  })
end

function Pandoc(document)
  local position = tonumber(slurp("position") or "")
  repeat
    if position then save(position .. ".html", pandoc.write(document, batch.to, PANDOC_WRITER_OPTIONS)) end
    position = (position or -1) + 1
    local job = evaluate(position .. ".lua")
    if not job then return pandoc.Pandoc({}) end
    -- Tells whose warnings follow.
    io.stderr:write("\n<site:next>\n")
    io.stderr:flush()
    document = read(job)
  until batch.filtered
  save("position", position)
  return document
end
