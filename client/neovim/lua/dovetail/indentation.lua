-- A buffer's indentation, as far as somebody chose it. Neovim's factory default says nothing about a file.
local M = {}

local FACTORY = { shiftwidth = 8, expandtab = false }

local function is_chosen(buffer, option)
  if vim.bo[buffer][option] ~= FACTORY[option] then
    return true
  end
  -- A second line says where the option was last set.
  local report = vim.api.nvim_buf_call(buffer, function()
    return vim.fn.execute('verbose setlocal ' .. option .. '?')
  end)
  return vim.trim(report):find('\n') ~= nil
end

--- Not `vim.uri_to_bufnr`, which would make a buffer for each file that an edit touches.
local function loaded_buffer(uri)
  local file = vim.uri_to_fname(uri)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.uri_to_fname(vim.uri_from_bufnr(buffer)) == file then
      return buffer
    end
  end
end

--- The answers for a file, by configuration section.
function M.of(uri)
  local buffer = loaded_buffer(uri)
  if not buffer then
    return {}
  end
  local options, answers = vim.bo[buffer], {}
  local step = options.shiftwidth > 0 and options.shiftwidth or options.tabstop
  if is_chosen(buffer, 'shiftwidth') then
    -- Steps that are not whole tabs mix tabs and spaces, which these two answers cannot express.
    if not options.expandtab and step ~= options.tabstop then
      return {}
    end
    answers['java.format.tabSize'] = step
  end
  if is_chosen(buffer, 'expandtab') then
    answers['java.format.insertSpaces'] = options.expandtab
  end
  return answers
end

return M
