"""Results to Plotly figures, one kind a file. Nothing here knows of Streamlit."""
