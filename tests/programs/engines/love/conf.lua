function love.conf(settings)
    settings.window.width, settings.window.height = 320, 64
    settings.modules.audio, settings.modules.sound = false, false
end
