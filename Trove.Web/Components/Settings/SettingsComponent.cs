using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Settings;

/// <summary>A section of the Settings page, which reads its values at the start and again after an undo.</summary>
public abstract class SettingsComponent : LibraryComponent, IDisposable
{
    public void Dispose()
    {
        Notices.Undone -= Reload;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        Notices.Undone += Reload;
        Load();
    }

    protected abstract void Load();

    private void Reload() => Later(() =>
    {
        Load();
        return Task.CompletedTask;
    });
}
