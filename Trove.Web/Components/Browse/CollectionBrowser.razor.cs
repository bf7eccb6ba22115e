using Microsoft.AspNetCore.Components;
using Trove.Core.Search;
using Trove.Web.Components.Browse.Bulk;

namespace Trove.Web.Components.Browse;

/// <summary>A collection's page. Every control asks for a new <see cref="BrowseState"/>, for the address and the search.</summary>
public sealed partial class CollectionBrowser : IDisposable
{
    private readonly Selection selection = new();
    private BrowseSession session = default!;
    private AddressBar address = default!;

    [Parameter]
    public long GroupId { get; set; }

    [Inject]
    private NavigationManager Navigation { get; set; } = default!;

    private BrowseState State => session.State;

    private Findings? Found => session.Found;

    public void Dispose()
    {
        Notices.Undone -= OnUndone;
        address.Dispose();
        session.Dispose();
    }

    protected override async Task OnInitializedAsync()
    {
        session = new BrowseSession(Library, Actor, GroupId);
        address = new AddressBar(Navigation, moved => Later(() => FollowAsync(moved)));
        Notices.Undone += OnUndone;
        if (session.IsMissing)
        {
            Navigation.NotFound();
            return;
        }

        await FollowAsync(address.Current);
    }

    private Task FollowAsync(Uri moved)
    {
        var state = BrowseState.Read(GroupId, moved);
        if (state.ViewToOpen is null)
        {
            return ShowAsync(state);
        }

        state = session.StateOfView(state.ViewToOpen.Value);
        if (RendererInfo.IsInteractive)
        {
            address.Show(state.Url, replace: true);
        }

        return ShowAsync(state);
    }

    private Task GoAsync(BrowseState state)
    {
        address.Show(state.Url);
        return ShowAsync(state);
    }

    private Task TypeAsync(string text)
    {
        address.Show(State.Searching(text).Url, typed: true);
        return ShowAsync(State.Searching(text));
    }

    private Task EditAsync(Query query) => GoAsync(State.Searching(query.ToString()));

    private Task OpenViewAsync(long id)
    {
        session.ReadCollection();
        return GoAsync(session.StateOfView(id));
    }

    private Task ShowAsync(BrowseState state)
    {
        // What is selected must be among what is shown, or a bulk action would reach items out of sight.
        if (!state.HasSameMatchesAs(State))
        {
            selection.Clear();
        }

        return session.ShowAsync(state);
    }

    private Task RefreshAsync()
    {
        session.ReadCollection();
        return session.ShowAsync(State);
    }

    private void OnUndone() => Later(RefreshAsync);
}
