using Trove.Core.Model;

namespace Trove.Web.Components.Shared;

/// <summary>The short messages that follow an action. They outlive a move to another page.</summary>
internal sealed class Notices(Visit visit)
{
    private const int MostShown = 3;

    public event Action? Changed;

    /// <summary>Raised after an Undo button has done its work, so that the page on show can read its data again.</summary>
    public event Action? Undone;

    public IReadOnlyList<Notice> Current { get; private set; } = [];

    public void Show(string text, Func<Task>? undo = null) => Add(new Notice(text, isError: false, undo));

    /// <summary>Shows a message that stays until it is dismissed or another takes its place.</summary>
    public void ShowError(string text) => Add(new Notice(text, isError: true, undo: null));

    /// <summary>Runs a call to Core, and shows <paramref name="done"/> or the reason for its refusal. True if it worked.</summary>
    public async Task<bool> RunAsync(Func<Task> action, string? done = null)
    {
        try
        {
            await action();
        }
        catch (TroveException refusal)
        {
            ShowError(refusal.Message);
            return false;
        }

        if (done is not null)
        {
            Show(done);
        }

        return true;
    }

    /// <summary>
    /// The way for a page to write: runs <paramref name="write"/> as the visitor, then shows <paramref name="done"/>,
    /// or else the change's own summary. A refusal is left for the caller, a <see cref="Modal"/> or <see cref="RunAsync"/> to show.
    /// </summary>
    public async Task WriteAsync(Func<Actor, Task> write, string? done = null)
    {
        Change? made = null;
        await write(visit.Actor.Watching(change => made = change));
        Show(made is null ? "Nothing changed." : done ?? made.Summary);
    }

    /// <summary><see cref="WriteAsync"/>, with a refusal shown as a notice. True if it worked.</summary>
    public Task<bool> TryWriteAsync(Func<Actor, Task> write, string? done = null) => RunAsync(() => WriteAsync(write, done));

    public async Task UndoAsync(Notice notice)
    {
        if (notice.Undo is { } undo && Current.Contains(notice))
        {
            Dismiss(notice);
            if (await RunAsync(undo, "Undone."))
            {
                Undone?.Invoke();
            }
        }
    }

    public void Dismiss(Notice notice) => Set(Current.Where(other => other != notice));

    private void Add(Notice notice) => Set(Current.Where(other => !other.IsError).Append(notice).TakeLast(MostShown));

    private void Set(IEnumerable<Notice> notices)
    {
        Current = [.. notices];
        Changed?.Invoke();
    }

    internal sealed class Notice(string text, bool isError, Func<Task>? undo)
    {
        public string Text => text;

        public bool IsError => isError;

        public Func<Task>? Undo => undo;
    }
}
