local M = {}

--- Before `vim.lsp.enable`: one client for each root, started by the first Java buffer there.
local function enable_by_autocommand(config)
  local clients = {}
  local function attach(buffer, root)
    local key = root or ''
    if not (clients[key] and vim.lsp.get_client_by_id(clients[key])) then
      clients[key] = vim.lsp.start_client(vim.tbl_extend('force', config, { root_dir = root }))
    end
    if clients[key] then
      vim.lsp.buf_attach_client(buffer, clients[key])
    end
  end

  local find_root = config.root_dir
  config.root_dir = nil
  local function attach_if_java(buffer)
    if not vim.tbl_contains(config.filetypes, vim.bo[buffer].filetype) or vim.bo[buffer].buftype ~= '' then
      return
    elseif type(find_root) == 'string' then
      attach(buffer, find_root)
    else
      find_root(buffer, function(root)
        attach(buffer, root)
      end)
    end
  end

  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('dovetail', {}),
    pattern = config.filetypes,
    callback = function(event)
      attach_if_java(event.buf)
    end,
  })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      attach_if_java(buffer)
    end
  end
end

--- Starts Dovetail for Java buffers, from Neovim 0.7 on.
--- @param overrides table|nil Fields of the client's configuration, such as `settings`, `cmd` or `on_attach`.
function M.setup(overrides)
  overrides = overrides or {}
  if vim.lsp.enable then
    vim.lsp.config('dovetail', overrides)
    vim.lsp.enable('dovetail')
    return
  end
  local base = { name = 'dovetail', capabilities = vim.lsp.protocol.make_client_capabilities() }
  local config = vim.tbl_deep_extend('force', base, require('dovetail.config'), overrides)
  config.cmd = overrides.cmd or config.cmd -- Replaced, not merged.
  enable_by_autocommand(config)
end

return M
