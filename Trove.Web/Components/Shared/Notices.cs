using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Components.Shared;

/// <summary>The short messages that follow an action. They outlive a move to another page.</summary>
internal sealed class Notices(Visit visit, TroveLibrary library)
{
    private const int MostShown = 3;

    private static readonly TimeSpan LongEnoughToNotice = TimeSpan.FromSeconds(1);

    public event Action? Changed;

    /// <summary>Raised after an undo or a redo, so that the page on show can read its data again.</summary>
    public event Action? Undone;

    public IReadOnlyList<Notice> Current { get; private set; } = [];

    /// <summary>Shows a passing message, with a button that undoes <paramref name="change"/>.</summary>
    public void Show(string text, Change? change = null) => Add(new Notice(text, isError: false, change));

    /// <summary>Shows a message that stays until it is dismissed or another takes its place.</summary>
    public void ShowError(string text) => Add(new Notice(text, isError: true, change: null));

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
    /// or else the change's own summary, with Undo. A refusal is left for the caller, a <see cref="Modal"/> or <see cref="RunAsync"/> to show.
    /// </summary>
    public async Task WriteAsync(Func<Actor, Task> write, string? done = null)
    {
        Change? made = null;
        await write(visit.Actor.Watching(change => made = change));
        Show(made is null ? "Nothing changed." : done ?? made.Summary, made);
    }

    /// <summary><see cref="WriteAsync"/>, with a refusal shown as a notice. True if it worked.</summary>
    public Task<bool> TryWriteAsync(Func<Actor, Task> write, string? done = null) => RunAsync(() => WriteAsync(write, done));

    /// <summary>Does what a message's Undo or Redo button says.</summary>
    public Task UndoAsync(Notice notice)
    {
        if (notice.Change is not { } change || !Current.Contains(notice))
        {
            return Task.CompletedTask;
        }

        Dismiss(notice);
        return ReverseAsync(change);
    }

    /// <summary>Undoes a change, or redoes one that is undone, and offers the way back from that.</summary>
    public async Task ReverseAsync(Change change, bool isUndone = false)
    {
        var working = new Notice("Working…", isError: false, change: null);
        var reversal = isUndone ? library.History.RedoAsync(visit.Actor, change.Id) : library.History.UndoAsync(visit.Actor, change.Id);
        if (await Task.WhenAny(reversal, Task.Delay(LongEnoughToNotice)) != reversal)
        {
            Add(working);
        }

        var worked = await RunAsync(() => reversal);
        Set(Current.Where(other => other != working && other.Change?.Id != change.Id));
        if (worked)
        {
            var made = await reversal;
            Show(made.Summary, made);
            Undone?.Invoke();
        }
    }

    public void Dismiss(Notice notice) => Set(Current.Where(other => other != notice));

    private void Add(Notice notice) => Set(Current.Where(other => !other.IsError).Append(notice).TakeLast(MostShown));

    private void Set(IEnumerable<Notice> notices)
    {
        Current = [.. notices];
        Changed?.Invoke();
    }

    internal sealed class Notice(string text, bool isError, Change? change)
    {
        public string Text => text;

        public bool IsError => isError;

        public Change? Change => change;
    }
}
