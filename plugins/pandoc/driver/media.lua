-- With --extract-media, pandoc copies whatever file an image names to where the site may publish it.
-- This lets only pictures, sound, films and PDF files go that way.

local MEDIA = " png jpg jpeg gif webp avif svg bmp ico tif tiff pdf mp3 ogg wav m4a mp4 webm mov "

function Image(image)
  if image.src:match("^https?://") or image.src:match("^data:") then return nil end
  local extension = image.src:gsub("[?#].*", ""):match("%.(%w+)$")
  if extension and MEDIA:find(" " .. extension:lower() .. " ", 1, true) then return nil end
  io.stderr:write('[WARNING] "' .. image.src .. '" is no picture, so it is left out and not copied\n')
  -- Pandoc 2 has fetched it already.
  pandoc.mediabag.delete(image.src)
  return image.caption
end
