-- For wrk, with one thread. Sends the requests of a file in turn and checks every reply. After so many replies or
-- seconds, whichever comes first, it prints JSON and ends.
local ffi = require("ffi")
ffi.cdef("typedef struct { long s, ns; } moment; int clock_gettime(int, moment *);")

local CLOCK_MONOTONIC, moment = 1, ffi.new("moment")
local requests, sent, replies = {}, 0, 0
local expected, most_replies, most_seconds, started

local function now()
  ffi.C.clock_gettime(CLOCK_MONOTONIC, moment)
  return tonumber(moment.s) + tonumber(moment.ns) / 1e9
end

function init(args)
  expected, most_replies, most_seconds = args[2], tonumber(args[3]), tonumber(args[4])
  for line in io.lines(args[1]) do
    local path, body = line:match("^(%S+) (.*)$")
    requests[#requests + 1] = body == "" and wrk.format("GET", path) or wrk.format("POST", path, nil, body)
  end
  started = now()
end

function request()
  sent = sent + 1
  return requests[(sent - 1) % #requests + 1]
end

function response(status, _, body)
  if status >= 300 or not body:find(expected, 1, true) then
    io.stderr:write(string.format("a reply lacks %s: %d %s\n", expected, status, body))
    os.exit(1)
  end
  replies = replies + 1
  local seconds = now() - started
  if replies >= most_replies or seconds >= most_seconds then
    print(string.format('{"replies": %d, "seconds": %f}', replies, seconds))
    os.exit(0)
  end
end
