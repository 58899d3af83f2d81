-- The client's configuration, in the form of `vim.lsp.Config`.
local indentation = require('dovetail.indentation')

local TOP_MARKERS = { 'settings.gradle', 'settings.gradle.kts', 'gradlew', 'mvnw', '.git' }
local MODULE_MARKERS = { 'pom.xml', 'build.gradle', 'build.gradle.kts', '.classpath' }

local function exists(file)
  return (vim.uv or vim.loop).fs_stat(file) ~= nil
end

local function holds_any(folder, names)
  for _, name in ipairs(names) do
    if exists(folder .. '/' .. name) then
      return true
    end
  end
  return false
end

--- The top of the whole build, not the nearest module: a rename must reach the other modules.
local function root_of(buffer)
  local path, outermost_module = vim.api.nvim_buf_get_name(buffer), nil
  while path ~= '' and vim.fn.fnamemodify(path, ':h') ~= path do
    path = vim.fn.fnamemodify(path, ':h')
    if holds_any(path, TOP_MARKERS) then
      return path
    elseif holds_any(path, MODULE_MARKERS) then
      outermost_module = path
    end
  end
  return outermost_module
end

--- The server that came with this plug-in, else the one on PATH.
local function command()
  local this_file = debug.getinfo(1, 'S').source:sub(2)
  local beside = vim.fn.fnamemodify(this_file, ':p:h:h:h:h:h') .. '/dist/dovetail.cjs'
  if exists(beside) then
    return { 'node', beside, '--stdio' }
  end
  local on_path = vim.fn.exepath('dovetail') -- On Windows it is a .cmd file.
  return { on_path ~= '' and on_path or 'dovetail', '--stdio' }
end

local function answer_configuration(err, params, context, config)
  local answers = vim.lsp.handlers['workspace/configuration'](err, params, context, config) or {}
  for index, item in ipairs(params.items) do
    local answer = item.scopeUri and indentation.of(item.scopeUri)[item.section]
    if answer ~= nil then
      answers[index] = answer
    end
  end
  return answers
end

return {
  cmd = command(),
  filetypes = { 'java' },
  root_dir = function(buffer, on_dir)
    on_dir(root_of(buffer))
  end,
  -- Neovim has both, but does not say so.
  capabilities = { workspace = { configuration = true, workspaceEdit = { documentChanges = true } } },
  handlers = { ['workspace/configuration'] = answer_configuration },
  -- Whether to announce formatting and rename is decided before the server can ask for settings.
  before_init = function(params, config)
    if not params.initializationOptions and next(config.settings or {}) then
      params.initializationOptions = { settings = config.settings }
    end
  end,
}
