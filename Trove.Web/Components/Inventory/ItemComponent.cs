using Microsoft.AspNetCore.Components;
using Trove.Core.Model;
using Trove.Web.Components.Shared;

namespace Trove.Web.Components.Inventory;

/// <summary>A panel or a dialog about one item.</summary>
public abstract class ItemComponent : LibraryComponent
{
    [Parameter, EditorRequired] public Item Item { get; set; } = default!;

    /// <summary>Tells the page to read the item again. A dialog calls it to be closed.</summary>
    [Parameter] public EventCallback OnDone { get; set; }

    /// <summary>Visitors see no ledgers, builds or loans.</summary>
    private protected bool SeesRecords => Actor.Role >= Role.Viewer;

    private protected async Task WriteAsync(Func<Actor, Task> write)
    {
        await Notices.TryWriteAsync(write);
        await OnDone.InvokeAsync();
    }
}
