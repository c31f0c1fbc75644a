-- Runs and debugs the tests that are written in comments, and counts executions.
local M = {}

local function warn(text)
  vim.notify("mmixls: " .. text, vim.log.levels.WARN)
end

local function name_at_cursor()
  for line = vim.fn.line("."), 1, -1 do
    local name = vim.fn.getline(line):match("^%s*[%%*]>%s*test%s+(.-)%s*$")
    if name then
      return name
    end
  end
  warn("no test starts at or above the cursor.")
end

local function server()
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
  for _, client in pairs(clients) do
    if client.name == "mmixls" then
      return client
    end
  end
  warn("the server does not have this buffer.")
end

-- The server shows the outcome itself.
local function execute(command, options)
  local client = server()
  if not client then
    return
  end
  local params = { command = command, arguments = { vim.uri_from_bufnr(0), options } }
  local function answered(failure)
    if failure then
      warn(failure.message)
    end
  end
  if vim.fn.has("nvim-0.11") == 1 then
    client:request("workspace/executeCommand", params, answered, 0)
  else
    client.request("workspace/executeCommand", params, answered, 0)
  end
end

local function count(options)
  -- The counts are inlay hints, which Neovim has from 0.10, and shows only when asked.
  if type(vim.lsp.inlay_hint) == "table" then
    vim.lsp.inlay_hint.enable(true, { bufnr = 0 })
  end
  execute("mmixls.profile", options)
end

local function count_on_file(name)
  local file, failure = io.open(name, "rb")
  if not file then
    return warn("cannot read " .. failure)
  end
  local input = file:read("*a")
  file:close()
  if input then
    count({ input = input })
  else
    warn("cannot read " .. name .. ".")
  end
end

local function debug_test(buffer, name)
  local installed, dap = pcall(require, "dap")
  if not installed then
    warn("debugging a test needs nvim-dap.")
  elseif vim.bo[buffer].modified then
    warn("write the buffer first: the debugger reads the file.")
  else
    local program = vim.api.nvim_buf_get_name(buffer)
    dap.run({ type = "mmixls", request = "launch", name = name, program = program, test = name })
  end
end

--- Defines the commands, and returns the names of those that the server's lenses may call.
function M.setup()
  vim.api.nvim_create_user_command("MmixTest", function(call)
    local name = not call.bang and name_at_cursor()
    if call.bang or name then
      execute("mmixls.runTests", name and { names = { name } } or nil)
    end
  end, { bang = true, desc = "Run the test at the cursor, or with ! all tests of the file" })
  vim.api.nvim_create_user_command("MmixDebugTest", function()
    local name = name_at_cursor()
    if name then
      debug_test(vim.api.nvim_get_current_buf(), name)
    end
  end, { desc = "Debug the test at the cursor" })
  vim.api.nvim_create_user_command("MmixCount", function(call)
    if call.args == "" then
      count(nil)
    else
      count_on_file(call.args)
    end
  end, { nargs = "?", complete = "file", desc = "Count executions, with a file as the program's input" })
  vim.api.nvim_create_user_command("MmixCountTest", function()
    local name = name_at_cursor()
    if name then
      count({ test = name })
    end
  end, { desc = "Count executions in the test at the cursor" })
  vim.lsp.commands["mmixls.debugTest"] = function(command)
    debug_test(vim.uri_to_bufnr(command.arguments[1]), command.arguments[2])
  end
  return { "mmixls.debugTest" }
end

return M
