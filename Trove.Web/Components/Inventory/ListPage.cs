using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Inventory;

/// <summary>A page that reads its list again after an undo.</summary>
public abstract class ListPage : LibraryComponent, IDisposable
{
    public void Dispose()
    {
        Notices.Undone -= OnUndone;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        Load();
        Notices.Undone += OnUndone;
    }

    private protected abstract void Load();

    private void OnUndone() => Later(() =>
    {
        Load();
        return Task.CompletedTask;
    });
}
